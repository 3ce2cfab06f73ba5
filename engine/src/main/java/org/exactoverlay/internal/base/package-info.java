/**
 * What every stage uses: flat arrays and parallel loops, exact decisions on doubles, and the job.
 */
package org.exactoverlay.internal.base;
