/** Build tools. None of this is in a download. */
package org.exactoverlay.release;
