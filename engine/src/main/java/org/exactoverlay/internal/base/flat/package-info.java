/** Primitive collections and parallel loops. Nothing here knows geometry. */
package org.exactoverlay.internal.base.flat;
