package org.exactoverlay.bench.overlay;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Another engine's jar, with this benchmark's classes linked to it. JTS is shared with it. */
final class EarlierBuild extends URLClassLoader {
  EarlierBuild(Path engine) throws MalformedURLException {
    super(
        new URL[] {
          engine.toUri().toURL(),
          EarlierBuild.class.getProtectionDomain().getCodeSource().getLocation()
        },
        EarlierBuild.class.getClassLoader());
  }

  /** Never takes a class of the engine from the present build, even one that the jar lacks. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("org.exactoverlay.") || name.startsWith("org.exactoverlay.testkit.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  /** The same record as that build's class, and so for records in it. Other values are shared. */
  Object twin(Object value) throws ReflectiveOperationException {
    if (!(value instanceof Record)) {
      return value;
    }
    List<Object> values = new ArrayList<>();
    for (RecordComponent component : value.getClass().getRecordComponents()) {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      values.add(twin(accessor.invoke(value)));
    }
    Constructor<?> canonical = loadClass(value.getClass().getName()).getDeclaredConstructors()[0];
    canonical.setAccessible(true);
    return canonical.newInstance(values.toArray());
  }
}
