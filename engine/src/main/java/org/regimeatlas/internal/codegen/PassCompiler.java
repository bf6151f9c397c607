package org.regimeatlas.internal.codegen;

import java.util.ArrayList;
import java.util.List;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;

/** Compiles the source of passes. */
final class PassCompiler {
  /** Keeps a sequence under the 8,000 bytes of bytecode past which the JIT ignores it. */
  private static final int LONGEST_SEQUENCE = 100;

  private PassCompiler() {}

  /** A pass from the body of its class. */
  static Pass compile(String body, boolean vector) {
    try {
      return cook(body, vector).getDeclaredConstructor().newInstance();
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("generated code did not compile", e);
    }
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

  private static Class<? extends Pass> cook(String body, boolean vector) throws CompileException {
    ClassBodyEvaluator compiler = new ClassBodyEvaluator();
    compiler.setParentClassLoader(Pass.class.getClassLoader());
    compiler.setExtendedClass(Pass.class);
    // submit/atlas names the vector class in an option for the JIT.
    compiler.setClassName(vector ? "VectorPass" : "ScalarPass");
    if (vector) {
      compiler.setDefaultImports("jdk.incubator.vector.*");
    }
    compiler.cook(body);
    return compiler.getClazz().asSubclass(Pass.class);
  }
}
