package org.exactoverlay.internal.arrangement.label;

/**
 * Which features count as one. A dissolve groups by key, and an operand or a clipping layer is a
 * single group, so its inner borders never reach a label.
 *
 * @param layerOf by feature
 * @param groupOf by feature; groups are numbered through all layers
 */
public record Grouping(int layers, int groups, int[] layerOf, int[] groupOf) {}
