package org.exactoverlay.internal.weaving;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The code by which a woven method collects what it passes to the router. */
final class Arguments {
  private static final String JTS = "org/locationtech/jts/";
  private static final String OVERLAY_NG = JTS + "operation/overlayng/OverlayNG";
  private static final Type INPUT = Type.getObjectType(JTS + "operation/overlayng/InputGeometry");
  private static final Type GEOMETRY = Type.getObjectType(JTS + "geom/Geometry");

  private record Argument(Type type, Consumer<MethodVisitor> push) {}

  private final List<Argument> arguments;

  private Arguments(List<Argument> arguments) {
    this.arguments = arguments;
  }

  /** A static method's parameters. They are references and ints, so number i is in slot i. */
  static Arguments ofStatic(String descriptor) {
    List<Argument> arguments = new ArrayList<>();
    for (Type type : Type.getArgumentTypes(descriptor)) {
      int slot = arguments.size();
      arguments.add(new Argument(type, code -> code.visitVarInsn(type.getOpcode(ILOAD), slot)));
    }
    return new Arguments(arguments);
  }

  /** An {@code OverlayNG}'s operands and settings. JTS 1.18 to 1.20 all have these fields. */
  static Arguments ofOverlayNg() {
    return new Arguments(
        List.of(
            operand(0),
            operand(1),
            field("opCode", Type.INT_TYPE),
            field("pm", Type.getObjectType(JTS + "geom/PrecisionModel")),
            field("noder", Type.getObjectType(JTS + "noding/Noder")),
            field("isStrictMode", Type.BOOLEAN_TYPE),
            field("isAreaResultOnly", Type.BOOLEAN_TYPE),
            field("isOutputEdges", Type.BOOLEAN_TYPE),
            field("isOutputResultEdges", Type.BOOLEAN_TYPE)));
  }

  private static Argument operand(int index) {
    String getter = Type.getMethodDescriptor(GEOMETRY, Type.INT_TYPE);
    return new Argument(
        GEOMETRY,
        code -> {
          field("inputGeom", INPUT).push.accept(code);
          code.visitLdcInsn(index);
          code.visitMethodInsn(
              INVOKEVIRTUAL, INPUT.getInternalName(), "getGeometry", getter, false);
        });
  }

  private static Argument field(String name, Type type) {
    return new Argument(
        type,
        code -> {
          code.visitVarInsn(ALOAD, 0);
          code.visitFieldInsn(GETFIELD, OVERLAY_NG, name, type.getDescriptor());
        });
  }

  /** Leaves an {@code Object[]} of the arguments on the stack. */
  void pushArray(MethodVisitor code) {
    code.visitLdcInsn(arguments.size());
    code.visitTypeInsn(ANEWARRAY, "java/lang/Object");
    for (int i = 0; i < arguments.size(); i++) {
      code.visitInsn(DUP);
      code.visitLdcInsn(i);
      arguments.get(i).push.accept(code);
      box(code, arguments.get(i).type);
      code.visitInsn(AASTORE);
    }
  }

  private static void box(MethodVisitor code, Type type) {
    if (type.getSort() != Type.OBJECT) {
      Type boxed = Type.getType(type.getSort() == Type.INT ? Integer.class : Boolean.class);
      String descriptor = Type.getMethodDescriptor(boxed, type);
      code.visitMethodInsn(INVOKESTATIC, boxed.getInternalName(), "valueOf", descriptor, false);
    }
  }
}
