/**
 * One layer from many files, or from all the layers of one. {@code Listing} finds the files, {@code
 * Parts} reads them one at a time, and {@code Merger} appends their rows and settles their fields.
 * Nothing is reprojected here: files in another CRS than the first are reported to the caller.
 */
package org.exactoverlay.formats.internal.parts;
