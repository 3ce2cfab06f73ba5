/** Reads and writes the spellings of a definition: WKT in its dialects, PROJJSON and Arc/Info's. */
package org.exactoverlay.internal.crs.text;
