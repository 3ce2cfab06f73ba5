/**
 * Routes JTS's overlay to the engine.
 *
 * <p>{@link org.exactoverlay.internal.weaving.Weaver} gives each class of a {@link
 * org.exactoverlay.internal.weaving.Route} one static field, and each routed method a first
 * statement that offers the call to the function in that field. While the field is null, or where
 * the function returns null, JTS's own code runs. The added code names only JDK types, so JTS needs
 * no sight of this project, and the function can be replaced or removed at any time.
 *
 * <p>{@link org.exactoverlay.internal.weaving.Router} is that function. It hands each call to the
 * class that keeps the contract of that family of JTS's methods. The weaver's side links against
 * neither JTS nor the engine.
 */
package org.exactoverlay.internal.weaving;
