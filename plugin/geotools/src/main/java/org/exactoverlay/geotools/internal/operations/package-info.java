/** The operations: each chooses its columns, calls the engine and makes rows. */
package org.exactoverlay.geotools.internal.operations;
