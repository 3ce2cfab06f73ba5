/** The arguments: their syntax and help, and what one command's ask for. */
package org.exactoverlay.cli.internal.arguments;
