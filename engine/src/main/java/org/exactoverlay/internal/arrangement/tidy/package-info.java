/**
 * Movement that the user asks for: snapping layers together, and merging slivers. Its distances are
 * measured in floating point, which can change what is near but never validity.
 */
package org.exactoverlay.internal.arrangement.tidy;
