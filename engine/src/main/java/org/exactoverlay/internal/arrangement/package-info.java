/** The stages of one arrangement, from input geometries through noding and rounding to pieces. */
package org.exactoverlay.internal.arrangement;
