/** The rounded arrangement as a half-edge graph of chains, and its faces. */
package org.exactoverlay.internal.arrangement.graph;
