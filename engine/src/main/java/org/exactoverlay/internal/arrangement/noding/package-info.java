/** Stages 4 and 5: decides exactly which edges meet, and rounds each crossing once. */
package org.exactoverlay.internal.arrangement.noding;
