/** GeoParquet, through Apache's Parquet library. */
package org.exactoverlay.formats.internal.parquet;
