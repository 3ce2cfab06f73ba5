/** Numbers and users' text in messages. */
package org.exactoverlay.geotools.internal.text;
