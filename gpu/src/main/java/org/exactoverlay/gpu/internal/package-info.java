/**
 * Not part of the API. {@code DeviceProvider} picks a {@code DetectedDevice} and leases its {@code
 * DeviceProgram}, which is built once. A {@code DeviceFilter} sends batches through {@code Lane}s,
 * and its {@code EdgeUploader} the coordinates; for {@code AUTO} a {@code FallbackFilter} stands in
 * front of it. Only the classes named {@code Cuda*} and {@code OpenCl*} touch a native library.
 */
package org.exactoverlay.gpu.internal;
