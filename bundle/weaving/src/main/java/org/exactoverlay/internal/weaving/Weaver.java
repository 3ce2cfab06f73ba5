package org.exactoverlay.internal.weaving;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Adds the router's field to a JTS class, and a call of it to each routed method. */
public final class Weaver extends ClassVisitor {
  /** The added field: a {@code BiFunction} of a {@link Route}'s name and the call's arguments. */
  public static final String FIELD = "exactOverlay$router";

  private static final String ROUTER = "java/util/function/BiFunction";
  private static final String ROUTER_DESCRIPTOR = "L" + ROUTER + ";";
  private static final String OBJECT = "java/lang/Object";
  private static final String INITIALIZER = "<clinit>";

  private final String owner;
  private final @Nullable String linker;
  private boolean hasInitializer;
  private boolean wovenBefore;

  private Weaver(ClassWriter writer, String owner, @Nullable String linker) {
    super(ASM9, writer);
    this.owner = owner;
    this.linker = linker;
  }

  /**
   * Weaves one of {@link Route#CLASSES}. A class that has been woven gains only the linker: in a
   * container, the agent sees a class after the bundle.
   *
   * @param linker null to leave the field for the caller to set; or the name of a public {@code
   *     Function} on the system class path, from the woven class to the field's first value
   */
  public static byte[] weave(byte[] classFile, @Nullable String linker) {
    ClassReader reader = new ClassReader(classFile);
    // Computing frames would load classes. The one new frame is written by hand instead.
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    reader.accept(new Weaver(writer, reader.getClassName(), linker), 0);
    return writer.toByteArray();
  }

  @Override
  public FieldVisitor visitField(
      int access, String name, String descriptor, String signature, Object value) {
    wovenBefore |= name.equals(FIELD);
    return super.visitField(access, name, descriptor, signature, value);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    hasInitializer |= name.equals(INITIALIZER);
    return new MethodVisitor(
        ASM9, super.visitMethod(access, name, descriptor, signature, exceptions)) {
      @Override
      public void visitCode() {
        super.visitCode();
        if (name.equals(INITIALIZER) && linker != null) {
          link(mv, linker);
        }
        for (Route route : Route.values()) {
          if (wovenBefore || !route.matches(owner.replace('/', '.'), name)) {
            continue;
          }
          if (route == Route.NG_OVERLAY) {
            offer(mv, route, Arguments.ofOverlayNg(), descriptor);
          } else if ((access & ACC_STATIC) != 0) {
            offer(mv, route, Arguments.ofStatic(descriptor), descriptor);
          }
        }
      }
    };
  }

  @Override
  public void visitEnd() {
    if (!wovenBefore) {
      int access = ACC_PUBLIC | ACC_STATIC | ACC_VOLATILE | ACC_SYNTHETIC;
      super.visitField(access, FIELD, ROUTER_DESCRIPTOR, null, null).visitEnd();
    }
    if (!hasInitializer && linker != null) {
      MethodVisitor code = visitMethod(ACC_STATIC, INITIALIZER, "()V", null, null);
      code.visitCode();
      code.visitInsn(RETURN);
      code.visitMaxs(0, 0);
      code.visitEnd();
    }
    super.visitEnd();
  }

  /** {@code if (router != null && (result = router.apply(route, args)) != null) return result;} */
  private void offer(MethodVisitor code, Route route, Arguments arguments, String descriptor) {
    Label declined = new Label();
    code.visitFieldInsn(GETSTATIC, owner, FIELD, ROUTER_DESCRIPTOR);
    code.visitInsn(DUP);
    code.visitJumpInsn(IFNULL, declined);
    code.visitLdcInsn(route.name());
    arguments.pushArray(code);
    String apply = MethodType.genericMethodType(2).toMethodDescriptorString();
    code.visitMethodInsn(INVOKEINTERFACE, ROUTER, "apply", apply, true);
    code.visitInsn(DUP);
    code.visitJumpInsn(IFNULL, declined);
    code.visitTypeInsn(CHECKCAST, Type.getReturnType(descriptor).getInternalName());
    code.visitInsn(ARETURN);
    code.visitLabel(declined);
    code.visitFrame(F_SAME1, 0, null, 1, new Object[] {OBJECT});
    code.visitInsn(POP);
  }

  /**
   * {@code router = new Linker().apply(Owner.class)}, by reflection: JTS may not see the linker.
   */
  private void link(MethodVisitor code, String linkerName) {
    code.visitLdcInsn(linkerName);
    code.visitInsn(ICONST_1);
    call(code, INVOKESTATIC, ClassLoader.class, "getSystemClassLoader", ClassLoader.class);
    Class<?>[] forName = {String.class, boolean.class, ClassLoader.class};
    call(code, INVOKESTATIC, Class.class, "forName", Class.class, forName);
    code.visitInsn(ICONST_0);
    code.visitTypeInsn(ANEWARRAY, "java/lang/Class");
    call(code, INVOKEVIRTUAL, Class.class, "getConstructor", Constructor.class, Class[].class);
    code.visitInsn(ICONST_0);
    code.visitTypeInsn(ANEWARRAY, OBJECT);
    call(code, INVOKEVIRTUAL, Constructor.class, "newInstance", Object.class, Object[].class);
    code.visitTypeInsn(CHECKCAST, Type.getInternalName(Function.class));
    code.visitLdcInsn(Type.getObjectType(owner));
    call(code, INVOKEINTERFACE, Function.class, "apply", Object.class, Object.class);
    code.visitTypeInsn(CHECKCAST, ROUTER);
    code.visitFieldInsn(PUTSTATIC, owner, FIELD, ROUTER_DESCRIPTOR);
  }

  private static void call(
      MethodVisitor code,
      int opcode,
      Class<?> type,
      String name,
      Class<?> result,
      Class<?>... parameters) {
    String descriptor = MethodType.methodType(result, parameters).toMethodDescriptorString();
    code.visitMethodInsn(opcode, Type.getInternalName(type), name, descriptor, type.isInterface());
  }
}
