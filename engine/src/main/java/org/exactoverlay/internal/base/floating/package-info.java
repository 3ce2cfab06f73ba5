/**
 * What can be proved about plain doubles: exact rounding errors and semi-static bounds. The kernel
 * and the engine share these. Throughout, u = 2^-53 is the largest relative error of one rounding.
 */
package org.exactoverlay.internal.base.floating;
