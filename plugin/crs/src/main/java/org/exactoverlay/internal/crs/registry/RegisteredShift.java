package org.exactoverlay.internal.crs.registry;

import org.exactoverlay.internal.crs.definition.Box;

/**
 * A published shift between two datums, given by their codes.
 *
 * @param accuracy in metres; NaN where none is stated
 * @param values degrees east and north; or a translation in metres, a rotation of the position
 *     vector in arc seconds, a change of scale in ppm and a pivot in metres
 */
public record RegisteredShift(
    String code, String name, String from, String to, double accuracy, Box area, double[] values) {}
