/**
 * The engine's decisions on raw doubles. Each is right for every finite input, and is made by the
 * cheapest tier that can prove its answer: a semi-static bound, an enclosure, an error-free
 * expansion, or the kernel's rationals. Throughout, u = 2^-53.
 */
package org.exactoverlay.internal.base.arithmetic;
