/** The commands at work, and how a signal stops them. */
package org.exactoverlay.cli.internal.commands;
