/** Temporary files, and the collections that move into them when they outgrow memory. */
package org.exactoverlay.internal.spill;
