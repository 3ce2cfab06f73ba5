/**
 * The layer operations and their options, described once. The command line, the GeoTools processes
 * and the desktop plugins build their parameters and help from {@link
 * org.exactoverlay.catalogue.Catalogue}, and hand what the user chose on as {@link
 * org.exactoverlay.catalogue.Arguments}. Layers count from 0.
 */
package org.exactoverlay.catalogue;
