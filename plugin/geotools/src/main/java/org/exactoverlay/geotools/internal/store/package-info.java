/** The tables of one run, and how long they last. */
package org.exactoverlay.geotools.internal.store;
