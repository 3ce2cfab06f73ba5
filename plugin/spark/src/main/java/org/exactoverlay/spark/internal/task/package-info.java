/** What every task needs: the options, its share of memory, and a way to and from the driver. */
package org.exactoverlay.spark.internal.task;
