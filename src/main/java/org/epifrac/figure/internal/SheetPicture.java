package org.epifrac.figure.internal;

import org.epifrac.document.Picture;
import org.jspecify.annotations.Nullable;

/** A sheet as a picture in a document, painted when first asked for. */
public final class SheetPicture implements Picture {
  private final Sheet sheet;
  private byte @Nullable [] png;

  public SheetPicture(Sheet sheet) {
    this.sheet = sheet;
  }

  @Override
  public synchronized byte[] png() {
    if (png == null) {
      png = Encoders.png(sheet, 2);
    }
    return png.clone();
  }

  @Override
  public String description() {
    return sheet.description();
  }

  @Override
  public int width() {
    return sheet.width();
  }
}
