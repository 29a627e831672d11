package dev.gradus.internal.server.fuzz;

import com.code_intelligence.jazzer.api.HookType;
import com.code_intelligence.jazzer.api.MethodHook;
import java.lang.invoke.MethodHandle;

/** Makes every checksum zero under Jazzer, which could not get past them as an attacker can. */
public final class BlindChecksums {
  private BlindChecksums() {}

  @MethodHook(
      type = HookType.REPLACE,
      targetClassName = "java.util.zip.CRC32",
      targetMethod = "getValue")
  public static long getValue(MethodHandle method, Object checksum, Object[] arguments, int hook) {
    return 0;
  }
}
