/** What a finished operation tells the user: its summary and its issues. */
package org.exactoverlay.geotools.internal.report;
