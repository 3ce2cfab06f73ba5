/** A run's lists, in memory while they fit and in temporary files after that. */
package org.exactoverlay.geotools.internal.store;
