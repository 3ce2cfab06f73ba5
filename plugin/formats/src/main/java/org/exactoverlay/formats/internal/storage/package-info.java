/** What keeps a read or a write within its memory: temporary files, folders, sorts and maps. */
package org.exactoverlay.formats.internal.storage;
