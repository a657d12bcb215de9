import { useContext } from "preact/hooks";
import type { AuthorProfile } from "../../shared/manifest/conventions.ts";
import { ExternalLink } from "../components/external-link.tsx";
import { Subject } from "../components/prose.tsx";
import { authorsUrl } from "../markdown/addresses.ts";
import { profileOf } from "./arrange.ts";

/** An `@author` tag, which leads to its profile where it names one. */
export function Author({ written }: { written: string }) {
  const manifest = useContext(Subject)?.manifest;
  const profile = manifest && profileOf(manifest, written);
  if (!profile) return <p>{written}</p>;
  return (
    <p>
      <a class="link" href="#authors">
        {profile.name}
      </a>
    </p>
  );
}

export function Profiles({ profiles }: { profiles: AuthorProfile[] }) {
  return (
    <ul class="profiles">
      {profiles.map((profile) => (
        <Profile key={profile.name} profile={profile} />
      ))}
    </ul>
  );
}

function Profile({ profile }: { profile: AuthorProfile }) {
  const { name, title, username, bio, imageUrl = "", email, address, phone = {}, links = {} } = profile;
  const image = imageUrl.startsWith("data:image/") ? imageUrl : authorsUrl(imageUrl, "image");
  return (
    <li>
      {image && <img src={image} alt="" width={40} height={40} loading="lazy" />}
      <div dir="auto">
        <p class="font-semibold">{name}</p>
        <p class="summary">{[title, username && `@${username}`].filter(Boolean).join(" · ")}</p>
        {bio && <p class="mt-1">{bio}</p>}
        <p class="profile-contacts">
          {email && (
            <a class="link" href={`mailto:${encodeURIComponent(email.toWellFormed()).replace("%40", "@")}`}>
              {email}
            </a>
          )}
          {Object.entries(links).map(([label, href]) => (
            <ExternalLink key={label} href={href}>
              {label}
            </ExternalLink>
          ))}
          {[address, ...Object.values(phone)].map((text) => text && <bdi key={text}>{text}</bdi>)}
        </p>
      </div>
    </li>
  );
}
