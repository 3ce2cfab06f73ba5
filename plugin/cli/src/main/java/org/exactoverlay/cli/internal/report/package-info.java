/** Progress, summaries, errors and exit codes, for people and for programs. */
package org.exactoverlay.cli.internal.report;
