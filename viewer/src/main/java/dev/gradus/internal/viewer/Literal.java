package dev.gradus.internal.viewer;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSBoolean;
import org.teavm.jso.core.JSMapLike;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.core.JSObjects;
import org.teavm.jso.core.JSString;

/** Builds a plain object for the worker's scripts, a property at a time. */
final class Literal {
  private final JSMapLike<@Nullable JSObject> object = JSObjects.create();

  Literal with(String name, @Nullable JSObject value) {
    object.set(name, value);
    return this;
  }

  Literal with(String name, double value) {
    return with(name, JSNumber.valueOf(value));
  }

  Literal with(String name, boolean value) {
    return with(name, JSBoolean.valueOf(value));
  }

  Literal with(String name, String value) {
    return with(name, JSString.valueOf(value));
  }

  JSObject build() {
    return object;
  }
}
