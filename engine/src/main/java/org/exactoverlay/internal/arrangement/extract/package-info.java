/** Geometries become flat arrays, in which each vertex and each edge appears once. */
package org.exactoverlay.internal.arrangement.extract;
