package org.regimeatlas.internal.codegen;

import java.util.ArrayList;
import java.util.List;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;

/** Compiles the source of passes, and any other that is generated. */
final class PassCompiler {
  /** Keeps a sequence under the 8,000 bytes of bytecode past which the JIT ignores it. */
  private static final int LONGEST_SEQUENCE = 100;

  private PassCompiler() {}

  /** A pass from the body of its class. */
  static Pass compile(String body, boolean vector) {
    // submit/atlas names the vector class in an option for the JIT.
    return create(
        vector
            ? cook(body, Pass.class, "VectorPass", "jdk.incubator.vector.*")
            : cook(body, Pass.class, "ScalarPass"));
  }

  /**
   * A pass that runs others in turn, and repeats that. Each is called from a place of its own: in a
   * virtual machine, a processor may mispredict every call whose target differs from the last,
   * which costs as much as a tenth of a pass.
   */
  static Pass sequence(List<Pass> passes, boolean vector) {
    if (passes.size() == 1) {
      return passes.get(0);
    }
    List<Pass> called = new ArrayList<>(passes);
    if (passes.size() > LONGEST_SEQUENCE) {
      List<Pass> rest = called.subList(LONGEST_SEQUENCE - 1, called.size());
      Pass tail = sequence(rest, vector);
      rest.clear();
      called.add(tail);
    }
    Pass sequence = compile(SourceWriter.sequence(called.size()), vector);
    sequence.called = called.toArray(Pass[]::new);
    return sequence;
  }

  /** A subclass from its body. */
  static <T> Class<? extends T> cook(String body, Class<T> base, String name, String... imports) {
    ClassBodyEvaluator compiler = new ClassBodyEvaluator();
    compiler.setParentClassLoader(base.getClassLoader());
    compiler.setExtendedClass(base);
    compiler.setClassName(name);
    compiler.setDefaultImports(imports);
    try {
      compiler.cook(body);
    } catch (CompileException e) {
      throw new IllegalStateException("generated code did not compile", e);
    }
    return compiler.getClazz().asSubclass(base);
  }

  static <T> T create(Class<? extends T> generated) {
    try {
      return generated.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("generated code cannot be used", e);
    }
  }
}
