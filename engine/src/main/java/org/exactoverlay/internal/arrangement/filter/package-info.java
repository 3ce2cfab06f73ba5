/** Batches of questions, answered in certified floating point on the CPU or a GPU. */
package org.exactoverlay.internal.arrangement.filter;
