/** The catalogue's tools: each calls the engine, and gives rows and issues. */
package org.exactoverlay.qgis.internal.tools;
