package org.exactoverlay.internal.planning.plan;

import org.exactoverlay.internal.arrangement.assemble.RowPiece;

/**
 * What one line or point gives to a piece.
 *
 * @param atStart whether the piece's first part begins where the path does
 * @param atEnd whether its last part ends where the path does
 */
public record PathPiece(RowPiece piece, int path, boolean atStart, boolean atEnd) {}
