/** From a DataFrame to numbered, judged features that are the same whenever they are computed. */
package org.exactoverlay.spark.internal.input;
