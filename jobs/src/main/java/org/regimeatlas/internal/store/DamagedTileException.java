package org.regimeatlas.internal.store;

import java.io.IOException;
import org.apache.hadoop.fs.Path;

/** A tile's file could be reached, but is not as it was written. */
final class DamagedTileException extends IOException {
  DamagedTileException(Path file, String cause) {
    super(Folder.display(file) + " is damaged: " + cause + "; `sweep --verify` computes it again");
  }
}
