package org.exactoverlay.release;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;

/** What a program can rely on in our public types, one fact to a line. Each starts with a type. */
final class JavaSurface {
  /** Marks a method that a subclass must have. Here it is a new line that breaks a program. */
  static final String OBLIGATION = " must implement ";

  private static final String PUBLIC_CLASS =
      "org/exactoverlay/((kernel|gpu|catalogue|geotools|formats|osgi|osgi/geotools)/|cli/(?=Main\\.))?[A-Z]\\w*(\\$\\w+)*\\.class";

  private final Set<String> facts = new TreeSet<>();
  private final Class<?> type;

  private JavaSurface(Class<?> type) {
    this.type = type;
  }

  static Set<String> ofClassPath() throws IOException, ReflectiveOperationException {
    Set<String> facts = new TreeSet<>();
    for (String path : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (new File(path).getName().matches("exact-overlay.*\\.jar")) {
        try (JarFile jar = new JarFile(path)) {
          for (String name : jar.stream().map(JarEntry::getName).toList()) {
            if (name.matches(PUBLIC_CLASS)) {
              String binary = name.replace(".class", "").replace('/', '.');
              facts.addAll(of(Class.forName(binary, false, JavaSurface.class.getClassLoader())));
            }
          }
        }
      }
    }
    return facts;
  }

  static Set<String> of(Class<?> type) throws ReflectiveOperationException {
    JavaSurface surface = new JavaSurface(type);
    if (isVisible(type)) {
      surface.addType();
      for (Class<?> owner : surface.addSupertypes(type)) {
        surface.addMembers(owner);
      }
      for (Method method : type.getMethods()) {
        if (Modifier.isAbstract(method.getModifiers())) {
          surface.add(OBLIGATION.strip() + " " + method.getName() + parameters(method));
        }
      }
    }
    return surface.facts;
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private void add(String fact) {
    facts.add(
        (type.getName() + " " + fact).replace("org.exactoverlay.", "").replace("java.lang.", ""));
  }

  private void addType() {
    add(
        (type.isInterface() ? "is an interface" : "is a class")
            + typeParameters(type.getTypeParameters()));
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
      add("can be extended");
    }
    if (!Modifier.isAbstract(type.getModifiers())) {
      add("is not abstract");
    }
  }

  /** Gives the type and those of its supertypes that are ours, whose members it inherits. */
  private List<Class<?>> addSupertypes(Class<?> of) {
    List<Type> parents = new ArrayList<>(List.of(of.getGenericInterfaces()));
    List<Class<?>> raw = new ArrayList<>(List.of(of.getInterfaces()));
    if (of.getSuperclass() != null && of.getSuperclass() != Object.class) {
      parents.add(of.getGenericSuperclass());
      raw.add(of.getSuperclass());
    }
    List<Class<?>> owners = new ArrayList<>(List.of(of));
    for (int i = 0; i < raw.size(); i++) {
      if (isVisible(raw.get(i))) {
        add("is a " + parents.get(i).getTypeName());
      }
      if (raw.get(i).getName().startsWith("org.exactoverlay.")) {
        owners.addAll(addSupertypes(raw.get(i)));
      }
    }
    return owners;
  }

  private void addMembers(Class<?> owner) throws ReflectiveOperationException {
    for (Constructor<?> constructor :
        owner == type ? type.getDeclaredConstructors() : new Constructor<?>[0]) {
      addMember(constructor, "new" + parameters(constructor) + checked(constructor));
    }
    for (Method method : owner.getDeclaredMethods()) {
      String result =
          method.getGenericReturnType().getTypeName() + typeParameters(method.getTypeParameters());
      addMember(method, method.getName() + parameters(method) + checked(method) + ": " + result);
    }
    for (Field field : owner.getDeclaredFields()) {
      // A constant is compiled into the programs that use it.
      boolean constant =
          field.getModifiers() == (Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL)
              && (field.getType().isPrimitive() || field.getType() == String.class);
      addMember(
          field,
          field.getName()
              + ": "
              + field.getGenericType().getTypeName()
              + (constant ? " = " + field.get(null) : ""));
    }
  }

  private void addMember(Member member, String text) {
    int modifiers = member.getModifiers();
    if ((modifiers & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0 && !member.isSynthetic()) {
      String kept = Modifier.toString(modifiers & (Modifier.PROTECTED | Modifier.STATIC));
      add("has " + (kept + " " + text).strip());
    }
  }

  private static String parameters(Executable code) {
    return "(" + names(code.getGenericParameterTypes()) + (code.isVarArgs() ? "...)" : ")");
  }

  private static String checked(Executable code) {
    Type[] thrown =
        Arrays.stream(code.getExceptionTypes())
            .filter(exception -> !RuntimeException.class.isAssignableFrom(exception))
            .toArray(Type[]::new);
    return thrown.length == 0 ? "" : " throws " + names(thrown);
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    return Arrays.stream(variables)
        .map(variable -> ", for " + variable + " extends " + names(variable.getBounds()))
        .collect(Collectors.joining());
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
