package org.exactoverlay.internal.crs.definition;

import org.jspecify.annotations.Nullable;

/** Longitude and latitude on a datum, in a unit of so many degrees. */
public record Geographic(String name, @Nullable String code, Datum datum, double unit) {}
