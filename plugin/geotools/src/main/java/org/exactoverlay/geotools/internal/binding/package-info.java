/** The catalogue's tools and options, said in terms of the fluent API. */
package org.exactoverlay.geotools.internal.binding;
