package org.regimeatlas.internal.sweep;

import java.io.Serializable;
import org.regimeatlas.internal.codegen.KernelChoice;
import org.regimeatlas.internal.grid.TileComputer;
import org.regimeatlas.internal.io.InputException;
import org.regimeatlas.internal.store.AtlasFolder;
import org.regimeatlas.internal.store.Tile;

/** What an executor does with a tile. Running it twice, even at once, is the same as once. */
record TileTask(AtlasFolder atlas, KernelChoice choice) implements Serializable {

  /**
   * All that the driver hears of a tile.
   *
   * @param computed false if another attempt or another sweep had committed it already
   * @param fallback why the scalar kernel ran although the choice was open; else empty
   */
  record TileReport(long cells, boolean computed, String fallback) implements Serializable {}

  TileReport run(Tile tile) {
    // A path may lie on this machine's own disk, whereas a URI is the same place everywhere.
    if (atlas.folder().isLocal() && !atlas.isCurrent()) {
      throw notShared(atlas);
    }
    if (atlas.holds(tile)) {
      return new TileReport(tile.cellCount(), false, "");
    }
    return Computers.lend(
        atlas.manifest().fingerprint(), atlas.plane(), choice, computer -> write(tile, computer));
  }

  private TileReport write(Tile tile, TileComputer computer) {
    atlas.write(
        tile,
        computer.kernel(),
        strip ->
            computer.computeInPlace(strip.firstX(), strip.firstY(), strip.width(), strip.height()));
    if (!atlas.isCurrent()) {
      // The folder was overwritten meanwhile, and this tile must not stay among another study's.
      if (atlas.holds(tile)) {
        atlas.delete(tile);
      }
      throw notShared(atlas);
    }
    return new TileReport(tile.cellCount(), true, computer.fallbackReason().orElse(""));
  }

  static InputException notShared(AtlasFolder atlas) {
    return new InputException(
        "--out "
            + atlas.folder()
            + " is not shared: an executor does not see there what the driver sees. Use a folder"
            + " that is mounted on every machine, or a URI such as hdfs:// or s3a://.");
  }
}
