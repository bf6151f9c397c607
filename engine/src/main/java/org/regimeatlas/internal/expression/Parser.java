package org.regimeatlas.internal.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.expression.Lexer.Kind;
import org.regimeatlas.internal.expression.Lexer.Token;

/**
 * Reads the expression language by recursive descent.
 *
 * <p>From loosest to tightest: one comparison; {@code + -}; {@code * /}; a leading sign; {@code ^},
 * which groups to the right. A name is a function only before a bracket, so any name can be a
 * parameter. The result holds no negative constant: -2 is a negation.
 */
public final class Parser {
  /** The deepest tree. Trees are walked recursively, also by Java's serialisation. */
  public static final int MAX_DEPTH = 200;

  /** The most operations in an expression. */
  public static final int MAX_OPERATIONS = 10_000;

  /** A longer sum is added up in groups of this many terms, which keeps its tree shallow. */
  static final int LONGEST_RUN = 64;

  /** A printed level opens at most a sign and a bracket. */
  private static final int MAX_NESTING = 2 * MAX_DEPTH + 2;

  private static final Map<String, Op> FUNCTIONS = functionsByName();
  private static final Map<String, String> BRACKETS = Map.of("(", ")", "[", "]", "{", "}");
  private static final List<Op> COMPARISONS = List.of(Op.LT, Op.LE, Op.GT, Op.GE, Op.EQ, Op.NE);

  private record Tree(Expr expr, int depth) {}

  private record Term(boolean subtracted, Tree tree) {}

  private final List<Token> tokens;
  private int at;
  private int nesting;
  private int operations;

  private Parser(String text) {
    tokens = Lexer.tokens(text);
  }

  /** Parses a text, or throws a {@link SyntaxException}. */
  public static Expr parse(String text) {
    Parser parser = new Parser(text);
    if (parser.peek().kind() == Kind.END) {
      throw new SyntaxException(1, "the expression is empty");
    }
    Tree tree = parser.comparison();
    if (parser.peek().kind() != Kind.END) {
      throw parser.misplaced(null);
    }
    return tree.expr();
  }

  /** The names of the functions. */
  public static Set<String> functions() {
    return FUNCTIONS.keySet();
  }

  private static Map<String, Op> functionsByName() {
    Map<String, Op> functions = new LinkedHashMap<>();
    for (Op op : Op.values()) {
      if (Character.isLetter(op.symbol().charAt(0))) {
        functions.put(op.symbol(), op);
      }
    }
    functions.put("ln", Op.LOG);
    return Collections.unmodifiableMap(functions);
  }

  private Token peek() {
    return tokens.get(at);
  }

  private boolean accept(String sign) {
    boolean found = peek().is(sign);
    at += found ? 1 : 0;
    return found;
  }

  private Tree comparison() {
    Tree left = sum();
    for (Op op : COMPARISONS) {
      if (accept(op.symbol())) {
        return call(op, left, sum());
      }
    }
    return left;
  }

  private Tree sum() {
    List<Term> terms = new ArrayList<>(List.of(new Term(false, product())));
    while (peek().is("+") || peek().is("-")) {
      terms.add(new Term(tokens.get(at++).is("-"), product()));
    }
    while (terms.size() > 1) {
      List<Term> groups = new ArrayList<>();
      for (int i = 0; i < terms.size(); i += LONGEST_RUN) {
        groups.add(total(terms.subList(i, Math.min(terms.size(), i + LONGEST_RUN))));
      }
      terms = groups;
    }
    return terms.get(0).tree();
  }

  /** Adds from left to right, with the first term's sign taken out in front. */
  private Term total(List<Term> terms) {
    Term first = terms.get(0);
    Tree total = first.tree();
    for (Term term : terms.subList(1, terms.size())) {
      total = call(term.subtracted() == first.subtracted() ? Op.ADD : Op.SUB, total, term.tree());
    }
    return new Term(first.subtracted(), total);
  }

  private Tree product() {
    Tree product = signed();
    while (peek().is("*") || peek().is("/")) {
      product = call(tokens.get(at++).is("*") ? Op.MUL : Op.DIV, product, signed());
    }
    return product;
  }

  private Tree signed() {
    if (++nesting > MAX_NESTING) {
      throw tooDeep();
    }
    Tree tree;
    if (accept("-")) {
      tree = call(Op.NEG, signed());
    } else if (accept("+")) {
      tree = signed();
    } else if (accept("√")) {
      tree = call(Op.SQRT, signed());
    } else {
      tree = operand();
      tree = accept("^") ? call(Op.POW, tree, signed()) : tree;
    }
    nesting--;
    return tree;
  }

  private Tree operand() {
    Token token = peek();
    if (token.kind() == Kind.NUMBER) {
      at++;
      return new Tree(new Expr.Constant(Double.parseDouble(token.text())), 0);
    }
    if (token.kind() == Kind.NAME) {
      at++;
      return opens(peek()) ? function(token) : new Tree(new Expr.Name(token.text()), 0);
    }
    if (!opens(token)) {
      String place = at == 0 ? "before '" + token.text() : "after '" + tokens.get(at - 1).text();
      throw new SyntaxException(token.column(), "a number or a name is missing " + place + "'");
    }
    at++;
    Tree inner = comparison();
    close(token);
    return inner;
  }

  private Tree function(Token name) {
    Op op = FUNCTIONS.get(name.text());
    if (op == null) {
      throw new SyntaxException(name.column(), notAFunction(name.text()));
    }
    Token bracket = tokens.get(at++);
    List<Tree> arguments = new ArrayList<>();
    int comma = -1;
    do {
      arguments.add(comparison());
      comma = isDecimalComma(at) ? at : comma;
    } while (accept(","));
    close(bracket);
    if (arguments.size() > op.arity() && comma >= 0) {
      throw decimalComma(comma);
    }
    while ((op == Op.MIN || op == Op.MAX) && arguments.size() > 2) {
      arguments.set(0, call(op, arguments.get(0), arguments.remove(1)));
    }
    if (arguments.size() != op.arity()) {
      String wanted = op.arity() == 1 ? "1 argument" : op.arity() + " arguments";
      throw new SyntaxException(
          name.column(), name.text() + " takes " + wanted + ", not " + arguments.size());
    }
    return call(op, arguments.toArray(Tree[]::new));
  }

  private String notAFunction(String name) {
    String problem = name + " is not a function; ";
    String product = "to multiply, write " + name + "*" + peek().text() + "...";
    String close = BRACKETS.get(peek().text());
    if (peek().is("[")) {
      return problem + product + close + "; a state variable takes no time index";
    }
    if (name.length() < 3 && !name.equalsIgnoreCase("ln") && !name.equalsIgnoreCase("if")) {
      return problem + product + close;
    }
    if (name.equals("log10") || name.equals("log2")) {
      return problem + "write log(x)/log(" + name.substring(3) + ")";
    }
    return Names.closest(name, functions())
        .map(meant -> problem + "did you mean " + meant + "? Or, " + product + close)
        .orElse(problem + product + close + ". The functions are " + String.join(" ", functions()));
  }

  private void close(Token bracket) {
    if (!accept(BRACKETS.getOrDefault(bracket.text(), ")"))) {
      throw misplaced(bracket);
    }
  }

  /** Why the next token cannot follow a whole expression, inside a bracket or outside all. */
  private SyntaxException misplaced(@Nullable Token bracket) {
    Token token = peek();
    String before = tokens.get(at - 1).text();
    String text = token.text();
    if (bracket != null && token.kind() == Kind.END) {
      return new SyntaxException(
          bracket.column(),
          "unbalanced brackets: this '%s' is never closed; add a '%s'"
              .formatted(bracket.text(), BRACKETS.get(bracket.text())));
    }
    if (isDecimalComma(at)) {
      return decimalComma(at);
    }
    String problem;
    if (BRACKETS.containsValue(text)) {
      problem =
          bracket == null
              ? "unbalanced brackets: this '" + text + "' closes nothing; remove it or open it"
              : "unbalanced brackets: '" + bracket.text() + "' is closed by '" + text + "'";
    } else if (token.is(",")) {
      problem = "a comma belongs only between the arguments of a function";
    } else if (COMPARISONS.stream().anyMatch(op -> token.is(op.symbol()))) {
      problem = "comparisons do not chain; write (a < x)*(x < b)";
    } else if (token.kind() == Kind.NUMBER && tokens.get(at - 1).kind() == Kind.NUMBER) {
      problem = "two numbers follow each other; join the digits, or put an operator between";
    } else if (opens(token) && isRaisedFunction()) {
      problem = "a function's power goes after its argument, as in sin(x)^2";
    } else if (FUNCTIONS.containsKey(before)) {
      problem = "a function's argument goes in brackets; write " + before + "(" + text + ")";
    } else {
      problem = "an operator is missing; to multiply, write " + before + "*" + text;
    }
    return new SyntaxException(token.column(), problem);
  }

  /** Whether the last tokens are such as sin^2 or sin². */
  private boolean isRaisedFunction() {
    int name = at - (tokens.get(at - 1).is(")") ? 5 : 3);
    return name >= 0
        && FUNCTIONS.containsKey(tokens.get(name).text())
        && tokens.get(name + 1).is("^");
  }

  private boolean isDecimalComma(int index) {
    Token comma = tokens.get(index);
    return comma.is(",")
        && tokens.get(index - 1).kind() == Kind.NUMBER
        && tokens.get(index + 1).kind() == Kind.NUMBER
        && tokens.get(index - 1).end() == comma.column()
        && tokens.get(index + 1).column() == comma.end();
  }

  private SyntaxException decimalComma(int index) {
    String whole = tokens.get(index - 1).text();
    String part = tokens.get(index + 1).text();
    boolean grouped = whole.matches("[1-9]\\d{0,2}") && part.matches("\\d{3}");
    String fix = whole + "." + part + (grouped ? ", or " + whole + part + " for thousands" : "");
    return new SyntaxException(
        tokens.get(index).column(), whole + "," + part + " has a decimal comma; write " + fix);
  }

  private static boolean opens(Token token) {
    return token.kind() == Kind.SIGN && BRACKETS.containsKey(token.text());
  }

  private Tree call(Op op, Tree... operands) {
    List<Expr> exprs = new ArrayList<>();
    int depth = 0;
    for (Tree operand : operands) {
      exprs.add(operand.expr());
      depth = Math.max(depth, operand.depth() + 1);
    }
    if (depth > MAX_DEPTH) {
      throw tooDeep();
    }
    if (++operations > MAX_OPERATIONS) {
      throw new SyntaxException(
          peek().column(), "the expression is past the limit of " + MAX_OPERATIONS + " operations");
    }
    return new Tree(new Expr.Call(op, exprs), depth);
  }

  private SyntaxException tooDeep() {
    return new SyntaxException(
        peek().column(),
        "the expression is nested past the depth limit of "
            + MAX_DEPTH
            + "; name some of its parts in define");
  }
}
