/** What every stage of one overlay shares: options, threads, progress and the report. */
package org.exactoverlay.internal.base.job;
