/** The picture that {@code --preview} draws. */
package org.exactoverlay.cli.internal.preview;
