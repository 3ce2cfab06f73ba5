package org.exactoverlay.formats.internal;

import org.jspecify.annotations.Nullable;

/** What a server's answer says about the features that it leaves for other pages. */
public final class Paging {
  private long matched = -1;
  private boolean linked;

  /** The warning, with the sign that shows it. */
  public static String onePage(String sign) {
    return "the server that made it had more features than it sent ("
        + sign
        + "), so it holds only part of the layer";
  }

  /** The count of all pages' features. A server may say "unknown". */
  public void matched(@Nullable Object count) {
    String digits = String.valueOf(count).strip().replaceFirst("\\.0$", "");
    if (digits.matches("\\d{1,18}")) {
      matched = Math.max(matched, Long.parseLong(digits));
    }
  }

  /** It links to a next or a previous page. */
  public void linked() {
    linked = true;
  }

  /** A count is believed before a link, which some servers give on their last page too. */
  public void warn(long sent, Warnings warnings) {
    if (matched > sent) {
      warnings.add(onePage(sent + " of " + matched));
    } else if (matched < 0 && linked) {
      warnings.add(onePage("it links to another page"));
    }
  }
}
