/** The files that a command reads and writes. */
package org.exactoverlay.cli.internal.files;
