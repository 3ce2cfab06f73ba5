package org.exactoverlay.spark.internal.task;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How many tasks share an executor's heap. Nothing here starts Spark. */
class TaskMemoryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "local||1",
        "local[12]|3|12",
        "local[5,2]||5",
        "local[*]||0",
        "local-cluster[2,7,1024]||7",
        "spark://127.0.0.1:7077||0",
        "yarn||1",
        "yarn|6|6"
      })
  void coresFollowSparksDefaults(String master, String setting, int expectedOrAll) {
    SparkConf conf = new SparkConf(false).setMaster(master);
    if (setting != null) {
      conf.set("spark.executor.cores", setting);
    }
    int all = Runtime.getRuntime().availableProcessors();
    assertEquals(expectedOrAll == 0 ? all : expectedOrAll, TaskMemory.cores(conf));
  }
}
