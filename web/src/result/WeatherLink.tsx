/** An ordinary link, which the user may follow. The page itself asks nothing of any server. */
export function WeatherLink({ address }: { address: string }) {
  return (
    <div class="note stack tight">
      <p>
        <strong>Weather can settle the date.</strong>{" "}
        <a href={address} target="_blank" rel="noreferrer">
          Download hourly weather for this site
        </a>
        , then drop that file here.
      </p>
      <p class="hint">
        Following the link sends the site's rounded position and the candidate years to Open-Meteo. Your log
        stays here.{" "}
        <a href="https://open-meteo.com/" target="_blank" rel="noreferrer">
          Weather data by Open-Meteo.com
        </a>
        , under{" "}
        <a href="https://creativecommons.org/licenses/by/4.0/" target="_blank" rel="noreferrer">
          CC BY 4.0
        </a>
        .
      </p>
    </div>
  );
}
