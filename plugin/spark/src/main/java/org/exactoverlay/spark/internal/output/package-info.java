/** From fragments to the result's rows. */
package org.exactoverlay.spark.internal.output;
