/** The operations on whole layers in memory. */
package org.exactoverlay.internal.tools;
