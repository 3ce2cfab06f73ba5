// The native methods of StandIn.java, and of the bundle's DevicesIT.java.
#include <jni.h>

#include "stand-in.h"

Controls controls;

static std::string text(JNIEnv *env, jstring string) {
  const char *chars = env->GetStringUTFChars(string, nullptr);
  std::string copy = chars;
  env->ReleaseStringUTFChars(string, chars);
  return copy;
}

#define NATIVE(name) JNICALL Java_org_exactoverlay_gpu_internal_StandIn_##name

extern "C" {

JNIEXPORT void NATIVE(fail)(JNIEnv *env, jclass, jstring call, jint successes, jint error) {
  std::lock_guard held(controls.lock);
  controls.failing_call = text(env, call);
  controls.successes = successes;
  controls.error = (CUresult)error;
}

JNIEXPORT void NATIVE(set)(JNIEnv *env, jclass, jstring name, jlong value) {
  std::lock_guard held(controls.lock);
  controls.values[text(env, name)] = value;
}

JNIEXPORT jlong NATIVE(get)(JNIEnv *env, jclass, jstring name) {
  std::lock_guard held(controls.lock);
  return controls.values[text(env, name)];
}

JNIEXPORT jlong JNICALL Java_org_exactoverlay_containers_DevicesIT_liveContexts(JNIEnv *, jclass) {
  std::lock_guard held(controls.lock);
  return controls.values["contexts"];
}

JNIEXPORT jstring NATIVE(takeMisuse)(JNIEnv *env, jclass) {
  std::lock_guard held(controls.lock);
  jstring misuse = env->NewStringUTF(controls.misuse.c_str());
  controls.misuse.clear();
  return misuse;
}
}
