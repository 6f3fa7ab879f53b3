/** The quantities that the core reads, one for each file in `core/table/sensors/`, with their labels. */
export const SENSOR_LABELS = {
  light_column: "Light",
  temperature_column: "Temperature",
  humidity_column: "Humidity",
  pressure_column: "Pressure",
  soil_moisture_column: "Soil moisture",
  rain_column: "Rain",
};

/** The field that names a sensor's column, in the settings and in an inspection. */
export type SensorColumn = keyof typeof SENSOR_LABELS;

export const SENSOR_COLUMNS = Object.keys(SENSOR_LABELS) as SensorColumn[];
